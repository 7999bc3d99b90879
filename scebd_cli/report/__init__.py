"""Tables, figures and the HTML report, all made from runs alone."""
