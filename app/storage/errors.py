"""What can go wrong with saved work."""

from app.locale import Message, _


class StorageError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message.render("en"))
        self.message = message


class NotFound(StorageError):
    def __init__(self) -> None:
        super().__init__(_("Nothing is saved at this link. It may be mistyped, or the author has deleted it."))


class NotAllowed(StorageError):
    def __init__(self) -> None:
        super().__init__(_("This link is for reading only. Edit a copy, or ask the author for the private link."))


class Conflict(StorageError):
    def __init__(self, head: int) -> None:
        super().__init__(_("Revision {number} was saved while you were editing. Nothing was overwritten.", number=head))
        self.head = head


class Unavailable(StorageError):
    """The database did not take the request: a full disk, a lock, a lost connection."""
