#include "models/database/isolation/private_folder.h"
// PLACEHOLDER
