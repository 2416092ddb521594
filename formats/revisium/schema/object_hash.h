#pragma once

#include "formats/document/node.h"

#include <QCryptographicHash>

namespace migrascope::revisium {

/// The digest that the npm package object-hash 3 gives a JSON value, in lower-case hex. It is not a hash of JSON text.
QString objectHash(const Node &value, QCryptographicHash::Algorithm algorithm = QCryptographicHash::Sha1);

} // namespace migrascope::revisium
