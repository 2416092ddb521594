#pragma once

#include <QHash>
#include <QStringList>

namespace migrascope::sql::mysql {

/// What replay knows of a value.
struct Value {
    enum class State { Unknown, Null, Known };

    /// In a text, these stand for a part that is not known, and for the name of the database that is being migrated.
    /// Both are letters to the tokenizer.
    static constexpr QChar gap{0xe000};
    static constexpr QChar ownDatabase{0xe001};

    State state = State::Unknown;
    /// The one text of a known value. For an unknown one, every text that it can be, which may have gaps.
    QStringList texts{QString(gap)};

    static Value null() { return {State::Null, {}}; }
    static Value of(const QString &text) { return {State::Known, {text}}; }
    static Value ofTruth(bool truth) { return of(truth ? "1" : "0"); }
    /// It is one of the two.
    static Value either(const Value &one, const Value &other);

    bool isKnown() const { return state == State::Known; }
    bool isNull() const { return state == State::Null; }
    bool isUnknown() const { return state == State::Unknown; }
    QString text() const { return texts.value(0); }
    bool isTrue() const { return isKnown() && text().toDouble() != 0; }

    bool operator==(const Value &) const = default;
};

/// By name in lower case.
using Values = QHash<QString, Value>;

} // namespace migrascope::sql::mysql
