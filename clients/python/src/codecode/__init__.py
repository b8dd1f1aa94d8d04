"""The client of the CoDecode constituency parser."""
