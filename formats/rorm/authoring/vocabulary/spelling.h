#pragma once

#include "formats/rorm/replay/chain.h"

namespace migrascope {
class TomlEditor;
}

namespace migrascope::rorm {

enum class Spelling { Released, Published };

/// That of its `Dependency`, so that one stray `NotNull` does not decide.
Spelling spellingOf(const MigrationFile &file);
/// That of the last file that shows one.
Spelling spellingOf(const Chain &chain);

QString nameOf(Annotation::Kind kind, Spelling spelling);

/// What names the file with this stem in `Dependency` and `Replaces`.
Node linkTo(const QString &stem, Spelling spelling);
/// Sets `Initial` and `Dependency`. No stem makes it the initial migration.
void setParent(TomlEditor &editor, const QString &stem, Spelling spelling);

} // namespace migrascope::rorm
