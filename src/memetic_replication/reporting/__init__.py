"""Tables, figures, the HTML report, and the gate that keeps the committed ones fresh."""
