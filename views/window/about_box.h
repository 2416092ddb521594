#pragma once

#include "models/history/format.h"

class QWidget;

namespace migrascope {

void showAboutBox(QWidget &window, const Formats &formats);

} // namespace migrascope
