#include "models/database/connection/address.h"
// PLACEHOLDER
