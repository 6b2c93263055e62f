"""All that knows MkDocs or Material: the plugin, its settings, the frame around each page, and the preview."""
