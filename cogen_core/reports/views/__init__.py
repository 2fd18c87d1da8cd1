"""What each page shows, as exhibits."""
