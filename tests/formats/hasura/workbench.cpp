#include "tests/formats/hasura/workbench.h"

#include "models/source/saving.h"
#include "tests/support/disk.h"

#include <QRegularExpression>

namespace migrascope::testing {

HasuraWorkbench::HasuraWorkbench(const Files &migrations, const QByteArray &config)
    : m_project(Files{{"config.yaml", config}})
{
    QDir().mkpath(path({}));
    for (const auto &[file, bytes] : migrations)
        m_project.write("migrations/" + file, bytes);
    m_history = std::make_shared<History>(load(true));
}

History HasuraWorkbench::load(bool resumes) const
{
    return loadHistory<hasura::HasuraFormat>(m_project.path(), {.memory = resumes ? m_memory : nullptr});
}

QByteArray HasuraWorkbench::bytes(const QString &file) const
{
    return bytesAt(path(file));
}

QStringList HasuraWorkbench::fileNames() const
{
    QStringList names;
    for (const auto &[name, content] : filesBelow(m_project.path("migrations")))
        names += name;
    return names;
}

void HasuraWorkbench::write(const QString &file, const QByteArray &bytes)
{
    m_project.write("migrations/" + file, bytes);
    m_history = std::make_shared<History>(load(true));
}

QString HasuraWorkbench::apply(const EditResult &edit)
{
    const auto saved = edit.and_then([](const Edit &made) { return commit(made); });
    m_history = std::make_shared<History>(load(true));
    return saved ? QString() : saved.error();
}

EditPoint HasuraWorkbench::pointIn(const QString &file) const
{
    for (int index = 0; index < std::ssize(m_history->migrations); ++index) {
        const Migration &migration = m_history->migrations[index];
        for (const SourceFilePtr &source : migration.files()) {
            if (source->path() == path(file))
                return {m_history, index, migration.up.files.contains(source) ? Direction::Up : Direction::Down,
                        source};
        }
    }
    qFatal("The history does not show %s", qPrintable(file));
}

EditPoint HasuraWorkbench::pointIn(const QString &file, QByteArray marked) const
{
    EditPoint point = pointIn(file);
    point.offset = static_cast<int>(marked.indexOf('@'));
    point.file = point.file->withText(marked.remove(point.offset, 1));
    return point;
}

Files furnishedLibrary()
{
    const QByteArray tables =
        "CREATE SCHEMA audit;\n"
        "CREATE TABLE audit.log (id int PRIMARY KEY, what text);\n"
        "CREATE TABLE genre (code text PRIMARY KEY, note text);\n"
        "CREATE TABLE shelf (id int PRIMARY KEY, label text, above_id int REFERENCES shelf);\n"
        "CREATE TABLE book (id int PRIMARY KEY, shelf_id int REFERENCES shelf, title text, pages int DEFAULT 1);\n"
        "CREATE TABLE state (code text PRIMARY KEY);\n"
        "CREATE FUNCTION thick(b book) RETURNS boolean LANGUAGE sql STABLE AS 'SELECT true';\n"
        "CREATE FUNCTION notes(s shelf) RETURNS SETOF audit.log LANGUAGE sql STABLE AS 'SELECT * FROM audit.log';\n"
        "CREATE FUNCTION logged() RETURNS SETOF audit.log LANGUAGE sql STABLE AS 'SELECT * FROM audit.log';\n"
        "CREATE FUNCTION unlogged() RETURNS SETOF audit.log LANGUAGE sql STABLE AS 'SELECT * FROM audit.log';\n";
    const QByteArray metadata =
        action("track_table", "name: shelf") + action("track_table", "name: state") +
        action("track_table", "table: book, configuration: {custom_column_names: {title: heading}}", "version: 2") +
        action("track_table", "schema: audit, name: log") + action("track_function", "name: logged") +
        action("create_object_relationship", "table: book, name: shelf, using: {foreign_key_constraint_on: shelf_id}") +
        action("create_array_relationship", "table: shelf, name: books, comment: All, using: "
                                            "{foreign_key_constraint_on: {table: book, column: shelf_id}}") +
        action("add_computed_field", "table: shelf, name: notes, definition: {function: notes}") +
        action("add_computed_field", "table: book, name: thick, definition: {function: thick}") +
        permit("select", "book",
               "columns: [id, title, pages], computed_fields: [thick], allow_aggregations: yes, limit: 5, "
               "filter: {shelf: {label: {_eq: X-Hasura-Label}}}") +
        permit("insert", "book", "columns: '*', check: {}, set: {pages: X-Hasura-Pages}, allow_upsert: true") +
        permit("update", "shelf",
               "columns: [label], filter: {_exists: {_table: book, _where: {title: {_is_null: false}}}}") +
        permit("delete", "shelf", "filter: {books: {pages: {_cgt: id}}}") +
        action("create_event_trigger", "table: book, name: changed, webhook: 'http://hook', update: {columns: "
                                       "[title]}, headers: [{name: Key, value: k1}]") +
        action("create_cron_trigger",
               "name: sweep, webhook: 'http://hook', schedule: '1 * * * *', include_in_metadata: true") +
        action("add_remote_schema", "name: shop, definition: {url_from_env: SHOP}") +
        action("create_remote_relationship", "table: book, name: offer, remote_schema: shop, hasura_fields: [title], "
                                             "remote_field: {offer: {arguments: {title: $title}}}") +
        action("set_custom_types", "objects: [{name: Receipt, fields: [{name: id, type: Int}]}]") +
        action("create_action", "name: lend, definition: {handler: 'http://hook', output_type: Receipt}") +
        action("create_action_permission", "action: lend, role: member") +
        action("create_query_collection",
               "name: kept, definition: {queries: [{name: all, query: '{ book { id } }'}]}") +
        action("add_collection_to_allowlist", "collection: kept");
    return {{"1_library/up.sql", tables}, {"1_library/up.yaml", metadata}};
}

QStringList stateOf(const Schema &schema)
{
    static const QRegularExpression separator(R"([\s,]+)");
    QStringList lines = printed(schema);
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Attachment)
            lines.removeIf([&](const QString &line) { return line.startsWith(object->category + ' '); });
    }
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind != NamedObject::Kind::Attachment)
            continue;
        const TablePtr owner = schema.table(object->owner);
        QStringList words = object->definition.split(separator);
        words.sort();
        lines += QStringList{object->category, owner ? owner->qualifiedName() : QString(), object->name,
                             object->comment, words.join(' ')}
                     .join('|');
    }
    // The text of a function keeps the names that it was written with, so its types are compared apart from it.
    static const QRegularExpression head("CREATE FUNCTION .* LANGUAGE");
    lines.replaceInStrings(head, "LANGUAGE");
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Function)
            lines += object->qualifiedName() + '(' + object->values.join(", ") + ')';
    }
    lines.sort();
    return lines;
}

} // namespace migrascope::testing
