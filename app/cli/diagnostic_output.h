#pragma once

#include "models/source/diagnostic.h"

#include <QJsonObject>

namespace migrascope::cli {

/// As a compiler would: place, severity, message and rule, then the source line with a caret, then the help.
void printDiagnostic(const Diagnostic &diagnostic);

QJsonObject diagnosticJson(const Diagnostic &diagnostic);

} // namespace migrascope::cli
