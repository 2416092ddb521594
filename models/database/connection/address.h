#pragma once

#include "models/database/failure.h"
#include "models/schema/dialect.h"

#include <QMap>

namespace migrascope::database {

/// Where a database is, and how to get in.
struct Address {
    enum class Tls { Default, Disable, Prefer, Require, VerifyCa, VerifyFull };

    Dialect dialect = Dialect::Postgres;
    /// A host, or a path: PostgreSQL's socket folder, MySQL's socket.
    QString host{};
    /// 0 is the engine's default.
    int port = 0;
    QString user{};
    QString password{};
    /// For SQLite, the file.
    QString database{};
    Tls tls = Tls::Default;
    QString caFile{};
    QString certificateFile{};
    QString keyFile{};
    /// All other options of the URL: `search_path`, `connect_timeout`, `x-migrations-table`.
    QMap<QString, QString> options{};

    bool operator==(const Address &) const = default;

    /// A URL, or the path of rorm's `database.toml` or of a SQLite file. Nothing connects.
    static Result<Address> parse(const QString &text);
    /// Without the password. parse() gives all else back.
    QString url() const;
    /// "shop on db.example.org", or a SQLite file's name.
    QString label() const;
    /// The text without the password, in whatever spelling it holds it.
    QString masked(const QString &text) const;
    /// "db.example.org:5432", or the socket's path.
    QString server() const;
    bool isSocket() const { return host.startsWith('/'); }
    /// How long a connection may take to open: `connect_timeout` or `timeout`, else 10.
    int timeoutSeconds() const;
};

/// As libpq's `sslmode` spells it; empty for Default.
QString tlsId(Address::Tls tls);
int defaultPort(Dialect dialect);
/// An option whose value is a password, which is neither shown nor stored.
bool isSecretOption(const QString &name);

} // namespace migrascope::database
