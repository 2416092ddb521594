#pragma once

#include "formats/document/toml_outline.h"
#include "formats/rorm/authoring/vocabulary/spelling.h"

namespace migrascope::rorm {

/// The likeliest first.
const QList<Annotation::Kind> &annotationKinds();

/// Whether it means anything on a field of this type. All do on a type that is not known.
bool suits(Annotation::Kind kind, const QString &type);

/// Text, Integer, Real or Boolean.
Node::Kind defaultKindFor(const QString &type);

// `field` is as it is written, and may be unfinished.

/// Its index among the field's annotations, or -1.
int placeOf(Annotation::Kind kind, const TomlNode &field);
/// The name of an annotation beside which the linter refuses this one, or nothing. That at `ignored` does not count.
QString rivalOf(Annotation::Kind kind, const TomlNode &field, Spelling spelling, int ignored = -1);
/// Where rorm itself would put it, because the order is hashed. Only MariaDB needs a foreign key to come last.
int placeFor(Annotation::Kind kind, const Node &annotations, Dialect dialect);

} // namespace migrascope::rorm
