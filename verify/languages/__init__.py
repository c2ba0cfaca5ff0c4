"""One module for each language, holding all that is known about its real implementation."""
