#pragma once

#include "formats/revisium/runbook/fields.h"

#include <QMap>

#include <variant>

namespace migrascope::revisium {

/// The column that holds a row's id.
inline const QString idColumn = "id";

struct ProjectedSql {
    /// A Setting is of the connection, and no part of the migration.
    enum class Changes { Schema, Rows, Setting };

    /// Its entry or patch.
    Span span{};
    /// One statement, without a semicolon.
    QString sql{};
    Changes changes = Changes::Schema;
    QString adviceOnFailure{};
};

/// Holds all rows of a table against a schema, as Revisium does after an update.
struct RowCheck {
    struct StoredField {
        Path path{};
        QString column{};
        Storage storage = Storage::Text;
    };

    Span span{};
    /// As Revisium names it, and as the database does.
    QString table{};
    QString storedAs{};
    QList<StoredField> fields{};
    Node schema{};
    /// The database's name for each table that a key in the schema names.
    QMap<QString, QString> referencedTables{};
};

/// Something that the projection cannot show.
struct ProjectionGap {
    Span span{};
    /// Whole sentences.
    QString reason{};
    /// It does not matter where there are no rows.
    bool isAboutRows = false;
};

using ProjectedStep = std::variant<ProjectedSql, RowCheck, ProjectionGap>;

/// What stands for one entry.
struct ProjectedEntry {
    QList<ProjectedStep> steps{};
    /// Whole sentences, for one who reads the results.
    QStringList notes{};
};

} // namespace migrascope::revisium
