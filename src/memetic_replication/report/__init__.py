"""Tables, figures and pages, made from the tidy tables of a build."""
