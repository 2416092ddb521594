#include "tests/formats/rorm/operations.h"

namespace migrascope::testing::operations {

QString field(const QString &name, const QString &type, const QStringList &annotations)
{
    QStringList tables;
    for (const QString &annotation : annotations) {
        const QString value = annotation.section(" = ", 1);
        tables << QString("{Type = `%1`%2}")
                      .arg(annotation.section(" = ", 0, 0), value.isEmpty() ? value : ", Value = " + value);
    }
    return QString("{Name = `%1`, Type = `%2`, Annotations = [%3]}").arg(name, type, tables.join(", "));
}

QString refersTo(const QString &table, const QString &column)
{
    return QString("foreign_key = {TableName = `%1`, ColumnName = `%2`, OnDelete = `Cascade`, OnUpdate = `Restrict`}")
        .arg(table, column);
}

QString operation(const QString &type, const QString &keys)
{
    return QString("{Type = `%1`, %2}").arg(type, keys);
}

QString createModel(const QString &name, const QStringList &fields)
{
    const QStringList all = QStringList{field("id", "int64", {"primary_key"})} + fields;
    return operation("CreateModel", QString("Name = `%1`, Fields = [%2]").arg(name, all.join(", ")));
}

QString createField(const QString &model, const QString &field)
{
    return operation("CreateField", QString("Model = `%1`, Field = %2").arg(model, field));
}

QString deleteField(const QString &model, const QString &name)
{
    return operation("DeleteField", QString("Model = `%1`, Name = `%2`").arg(model, name));
}

QString rawSql(const QString &sql, bool isStructureSafe)
{
    return operation("RawSQL", QString("StructureSafe = %1, SQLite = `%2`, Postgres = `%2`, MySQL = `%2`")
                                   .arg(isStructureSafe ? "true" : "false", sql));
}

QByteArray migration(const QString &header, const QStringList &operations)
{
    QStringList lines{"[Migration]", header};
    if (!header.contains("Hash"))
        lines << "Hash = ``";
    if (!header.contains("Replaces"))
        lines << "Replaces = []";
    lines << "Operations = [" << operations.join(",\n") << "]\n";
    return lines.join('\n').replace('`', '"').toUtf8();
}

Files chainOf(const QList<QStringList> &migrations)
{
    Files files;
    for (const QStringList &operations : migrations) {
        const QString header =
            files.isEmpty() ? "Initial = true" : QString("Initial = false\nDependency = %1").arg(files.size());
        files.append({QString("%1_step.toml").arg(files.size() + 1, 4, 10, QChar('0')), migration(header, operations)});
    }
    return files;
}

History loadFiles(const Files &files, const LoadOptions &options)
{
    const Project project;
    for (const auto &[name, bytes] : files)
        project.write("mon dépôt/migrations/" + name, bytes);
    return loadHistory<rorm::RormFormat>(project.path(), options);
}

} // namespace migrascope::testing::operations
