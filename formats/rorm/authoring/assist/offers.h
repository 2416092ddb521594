#pragma once

#include "formats/rorm/authoring/workbench.h"

namespace migrascope::rorm {

/// A value that is legal at some place.
struct Offer {
    Completion::Kind kind = Completion::Kind::Word;
    Node value{};
    QString detail{};
};

/// For the scalar, or the item of a list of scalars, at `path`. The likeliest come first.
QList<Offer> offersAt(const Workbench &bench, const TomlPath &path);

} // namespace migrascope::rorm
