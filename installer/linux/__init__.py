"""What the Linux packages are made from."""
