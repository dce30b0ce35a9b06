#include "depround/io/errors.hpp"
