"""The error that stands for a mistake in the user's input rather than a bug."""


class UserError(ValueError):
    """Bad input. The message is one line that names the cause and, where there is one, the remedy."""
