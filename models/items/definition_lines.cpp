#include "models/items/definition_lines.h"

#include <QRegularExpression>
#include <QSet>

namespace migrascope {

namespace {

constexpr auto namePattern = R"((?:"(?:[^"]|"")*+"|`(?:[^`]|``)*+`|[^\s"`(),.]++))";

QString withoutNameQuotes(const QString &name)
{
    const QChar quote = name.front();
    if (quote != u'"' && quote != u'`')
        return name;
    return name.sliced(1, name.size() - 2).replace(QString(2, quote), quote);
}

QString withoutListComma(const QString &line)
{
    const qsizetype remark = line.indexOf(u", -- ");
    if (remark >= 0 && QStringView(line).first(remark).count(u'\'') % 2 == 0)
        return QString(line).remove(remark, 1);
    return line.endsWith(u',') ? line.chopped(1) : line;
}

/// Reads the lines of a table from top to bottom.
class PartFinder {
public:
    explicit PartFinder(const Table &table) : m_table(table) {}

    /// Each part is listed once, so the later lines of a long expression are not taken for one.
    const Entity *elementOf(const QString &line)
    {
        static const QRegularExpression start(
            QStringLiteral(R"(^\s+(?:CONSTRAINT (%1)|(?:UNIQUE |FULLTEXT |SPATIAL )?(?:KEY|INDEX) (%1)|(%1)))")
                .arg(QLatin1String(namePattern)));
        const QRegularExpressionMatch match = start.match(line);
        if (!match.hasMatch())
            return nullptr;
        const QString word = match.captured(match.lastCapturedIndex());
        const Entity *part = match.lastCapturedIndex() == 3 ? columnOrUnnamedKey(word) : keyOrIndex(word);
        if (!part || m_listed.contains(part->id))
            return nullptr;
        m_listed << part->id;
        return part;
    }

    const Entity *subjectOfStatement(const QString &line) const
    {
        static const QRegularExpression start(
            QStringLiteral(R"(^(?:CREATE (?:UNIQUE )?INDEX|COMMENT ON (?:INDEX|CONSTRAINT|(COLUMN))) (?:%1\.)*(%1))")
                .arg(QLatin1String(namePattern)));
        const QRegularExpressionMatch match = start.match(line);
        if (!match.hasMatch())
            return nullptr;
        return match.hasCaptured(1) ? m_table.column(withoutNameQuotes(match.captured(2)))
                                    : keyOrIndex(match.captured(2));
    }

private:
    const Entity *keyOrIndex(const QString &word) const
    {
        const QString name = withoutNameQuotes(word);
        const Constraint *key = findPart(m_table.constraints, name);
        if (key && !m_listed.contains(key->id))
            return key;
        const Index *index = findPart(m_table.indexes, name);
        return index && !index->backsConstraint ? static_cast<const Entity *>(index) : key;
    }

    const Entity *columnOrUnnamedKey(const QString &word) const
    {
        // In the order of Constraint::Kind.
        static const QStringList keywords{"PRIMARY", "UNIQUE", "FOREIGN", "CHECK", "EXCLUDE"};
        const qsizetype kind = keywords.indexOf(word);
        if (kind < 0)
            return m_table.column(withoutNameQuotes(word));
        for (const Constraint &key : m_table.constraints) {
            const bool mayBeUnnamed = key.name.isEmpty() || key.kind == Constraint::Kind::PrimaryKey;
            if (mayBeUnnamed && static_cast<int>(key.kind) == kind && !m_listed.contains(key.id))
                return &key;
        }
        return nullptr;
    }

    const Table &m_table;
    QSet<ObjectId> m_listed;
};

QList<DefinitionLine> linesOfTable(const QStringList &texts, const Table &table)
{
    QList<DefinitionLine> lines;
    PartFinder finder(table);
    for (const QString &text : texts) {
        if (const Entity *element = table.isView() ? nullptr : finder.elementOf(text)) {
            lines.append({text, element, withoutListComma(text)});
        } else {
            const Entity *subject = finder.subjectOfStatement(text);
            lines.append({text, subject ? subject : &table, text});
        }
    }
    return lines;
}

} // namespace

QList<DefinitionLine> linesOfDefinition(const QString &definition, const Schema &schema, ObjectId id)
{
    if (definition.isEmpty())
        return {};
    const QStringList texts = QString(definition).replace(QLatin1String("\r\n"), QLatin1String("\n")).split(u'\n');
    if (const TablePtr table = schema.table(id))
        return linesOfTable(texts, *table);
    const NamedObjectPtr object = schema.object(id);
    QList<DefinitionLine> lines;
    for (const QString &text : texts) {
        const bool isLabel = object->kind == NamedObject::Kind::Enum && text.endsWith(u"',");
        lines.append({text, object.get(), isLabel ? text.chopped(1) : text});
    }
    return lines;
}

} // namespace migrascope
