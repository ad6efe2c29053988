"""The kinds of stage that a drive is made of, each behind the same small interface: see `base`."""
