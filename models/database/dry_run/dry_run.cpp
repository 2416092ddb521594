#include "models/database/dry_run/dry_run.h"
// PLACEHOLDER
