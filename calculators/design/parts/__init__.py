"""The notched parts, one file each. `registry` lists them."""
