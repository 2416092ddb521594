#include "tests/support/targets/target.h"
// PLACEHOLDER
