"""The plug-ins that ship with the toolkit. The core never imports them."""
