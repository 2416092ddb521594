#pragma once

#include "models/database/connection/connection.h"
#include "models/database/isolation/child_process.h"

namespace migrascope::database::mysql {

/// Moves tables, sequences and rows with the engine's own programs. No row passes through this process.
class TableTransfer {
public:
    /// Takes MySQL's programs for MySQL if they are installed, else MariaDB's.
    static Result<TableTransfer> find(bool prefersMySql, const PrivateFolder &folder, Cancellation &cancellation);

    /// Each reads one snapshot of the connection's database, and locks no table.
    Result<> copy(Connection &source, bool hasRows, const Connection &destination) const;
    Result<> save(Connection &source, const QString &path) const;

    Result<> load(const QString &path, const Connection &destination) const;

private:
    TableTransfer(const PrivateFolder &folder, Cancellation &cancellation)
        : m_folder(&folder), m_cancellation(&cancellation)
    {
    }

    Launch client(const QString &program, const Address &address, const QStringList &options) const;
    Launch dumper(Connection &source, QStringList options) const;
    Launch loader(const Connection &destination) const;
    QStringList tlsOptions(const Address &address) const;

    const PrivateFolder *m_folder;
    Cancellation *m_cancellation;
    QString m_dumper;
    QString m_loader;
    bool m_isMariaDb = true;
};

} // namespace migrascope::database::mysql
