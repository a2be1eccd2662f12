"""The suite runner behind the ncsp-bench command."""
