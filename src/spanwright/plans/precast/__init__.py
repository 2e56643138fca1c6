"""Views and tables of pretensioned girders and boxes, for any type that has them."""
