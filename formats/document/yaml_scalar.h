#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// The scalar that starts at `begin`, typed by YAML 1.2's core schema if it is plain, and with its end found.
/// Nothing if its quote is never closed, which yaml-cpp lets pass at the end of a file.
std::optional<Node> yamlScalar(const SourceFilePtr &file, int begin, const QString &value, bool isPlain);

/// Passes over any anchor and tag, to where the value itself starts.
int skipYamlProperties(const QByteArray &text, int at);

} // namespace migrascope
