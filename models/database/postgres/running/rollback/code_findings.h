#pragma once

#include <QSet>
#include <QStringList>

namespace migrascope::database::postgres {

/// What a text may do when it runs, as far as its own words tell. It errs towards too much.
struct CodeFindings {
    /// Statement: one that the grammar has accepted. Body: a routine's, or a definition from the catalog.
    enum class Kind { Statement, Body };

    static CodeFindings of(const QString &code, Kind kind);

    /// Every name, and those of the sequences that it moves.
    QSet<QString> names{};
    /// The tables whose sequences it finds through pg_get_serial_sequence().
    QSet<QString> serialTables{};
    /// The extensions that it creates or alters, other than the contained ones.
    QStringList extensions{};
    /// The words with which it reaches beyond the transaction: `COPY`, `lo_export`.
    QString escape{};
    /// The words with which it may run SQL that cannot be read here: `EXECUTE`.
    QString opacity{};
    bool writes = false;
    bool setsSequence = false;
    bool movesUnnamedSequence = false;
};

bool isSystemSchema(const QString &name);
/// A regular expression, for the server too: the built-in functions and settings whose effect no rollback undoes, or
/// that read the server's files.
QString escapingNamesPattern();
/// Extensions whose compiled functions keep within the transaction.
const QStringList &containedExtensions();

} // namespace migrascope::database::postgres
