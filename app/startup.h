#pragma once

#include <QString>

namespace migrascope {

/// Names the application and installs its translations. Call it once the application object exists.
void initializeApplication();

/// The folder of the bundled example projects, found from where the program stands.
QString examplesFolder();

} // namespace migrascope
