#pragma once

#include <QString>

#include <tl/expected.hpp>

namespace migrascope::database {

/// Why a job could not be done. It never holds a password.
struct Failure {
    enum class Kind {
        Other,
        Password,
        Unreachable,
        Tls,
        MissingDriver,
        MissingProgram,
        MissingPrivilege,
        ConnectionLost,
        /// The user must choose whether to copy the rows.
        TooLarge,
        Cancelled,
    };

    Kind kind = Kind::Other;
    /// Both are whole sentences.
    QString cause{};
    QString remedy{};

    static Failure cancelled();
    QString text() const { return remedy.isEmpty() ? cause : cause + ' ' + remedy; }
};

template <typename Value = void>
using Result = tl::expected<Value, Failure>;

inline tl::unexpected<Failure> fail(Failure::Kind kind, const QString &cause, const QString &remedy = {})
{
    return tl::make_unexpected(Failure{kind, cause, remedy});
}

} // namespace migrascope::database
