#pragma once

#include "formats/rorm/rorm_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"

/// Builds migration files from short texts. In these, a backtick stands for a double quote.
namespace migrascope::testing::operations {

/// An annotation is its type, or `type = value`.
QString field(const QString &name, const QString &type, const QStringList &annotations = {});
QString refersTo(const QString &table, const QString &column = "id");

/// With the key `id` before these fields.
QString createModel(const QString &name, const QStringList &fields = {});
QString createField(const QString &model, const QString &field);
QString deleteField(const QString &model, const QString &name);
QString operation(const QString &type, const QString &keys);
QString rawSql(const QString &sql, bool isStructureSafe = false);

/// `header` has `Initial` and `Dependency`, and may have `Hash` and `Replaces`.
QByteArray migration(const QString &header, const QStringList &operations = {});
/// A sound chain: one file for each list of operations.
Files chainOf(const QList<QStringList> &migrations);

History loadFiles(const Files &files, const LoadOptions &options = {});

} // namespace migrascope::testing::operations
