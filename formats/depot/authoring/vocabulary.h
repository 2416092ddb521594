#pragma once

#include <QStringList>

/// Depot's keys and fixed words, each with what it means.

namespace migrascope::depot {

struct Word {
    enum class Holds { Scalar, Map, Lines };

    QString name{};
    QString meaning{};
    bool isRequired = false;
    Holds holds = Holds::Scalar;
};

using Words = QList<Word>;

/// Null if there is none.
const Word *wordNamed(const Words &words, const QString &name);
QString meaningOf(const Words &words, const QString &name);

Words entryKeys();
Words rawSqlKeys();
Words definitionKeys();
Words propertyKeys();
/// Of a map that stands for a type.
Words typeKeys();
Words decimalKeys();
Words extensionKeys();

Words kindWords();
Words typeWords();
Words dialectWords();
Words placeholderWords();
/// What a key that takes one of a few words can have, for the keys not named above. Else empty.
Words wordsForKey(const QString &key);

} // namespace migrascope::depot
