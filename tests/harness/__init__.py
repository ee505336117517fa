"""What the tests of commands, of Wine and of the guest have in common."""
