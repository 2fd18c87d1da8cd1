"""Water and steam, and the parts that every steam-raising plant shares."""
