# Written by generate.py.
# flake8: noqa
"""The messages and stubs of protos/codecode/v1."""
