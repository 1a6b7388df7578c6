"""From stored results to a document: context, templates, figures and conversion."""
