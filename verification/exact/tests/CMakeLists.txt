depround_add_suite(exact LABEL exact LIBRARIES verify_exact)
