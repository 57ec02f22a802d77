"""What the Windows installer is made from."""
