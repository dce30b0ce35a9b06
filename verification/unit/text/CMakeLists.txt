depround_add_suite(text LABEL unit LIBRARIES depround::io INTERNALS libio)
