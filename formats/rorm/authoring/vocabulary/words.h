#pragma once

#include "formats/rorm/authoring/vocabulary/spelling.h"
#include "models/history/history.h"

namespace migrascope::rorm {

/// One of the format's fixed values.
struct Word {
    QString name{};
    /// A few words, and whole sentences.
    QString summary{};
    QString help{};
};

using Words = QList<Word>;

QStringList namesOf(const Words &words);

// These explain a word of either spelling. Its summary is empty if there is no such word.
Word operationWord(const QString &name);
Word typeWord(const QString &name);
Word annotationWord(const QString &name);
Word actionWord(const QString &name);

// Those that may be written, the likeliest first. What an engine lacks is left out, unless the engine is a guess.
Words operationWords(Spelling spelling, const DialectChoice &engine);
Words typeWords(Spelling spelling, const DialectChoice &engine);
/// Those that SetFieldType takes.
Words changedTypeWords(Spelling spelling, const DialectChoice &engine);
Words actionWords();

} // namespace migrascope::rorm
