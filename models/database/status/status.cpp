#include "models/database/status/status.h"
// PLACEHOLDER
