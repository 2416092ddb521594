#include "formats/depot/package/raw_sql.h"

#include "formats/depot/package/node_checks.h"
#include "formats/document/map_reader.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

/// Reports the unknown aliases and placeholders in the SQL, and gives the aliases that it uses or was meant to.
QStringList checkSubstitutions(const Excerpt &sql, const QStringList &aliases, Diagnostics &sink)
{
    QStringList used;
    for (const auto &[isAlias, name, begin, end] : substitutionsIn(sql.text())) {
        if (isAlias)
            used << (aliases.contains(name) ? name : nearestName(name, aliases));
        if (isAlias && !aliases.contains(name))
            sink << Diagnostic::error(rule::unknownObject, sql.spanOf(begin, end),
                                      Tr::tr(R"(The alias "%1" is not listed under "using")").arg(name),
                                      suggestName(name, aliases));
        else if (!isAlias && !placeholderNames().contains(name))
            sink << Diagnostic::error(rule::unknownObject, sql.spanOf(begin, end),
                                      Tr::tr("There is no placeholder \"%1\"").arg(name),
                                      suggestName(name, placeholderNames()));
    }
    return used;
}

void readAliases(const Node &aliases, const Node &sql, RawSql &raw)
{
    const QList<const Node *> children = distinctChildren(aliases, raw.problems);
    QStringList names;
    for (const Node *alias : children)
        names << alias->key;
    const QStringList used = sql.exists() ? checkSubstitutions(sql.excerpt(), names, raw.problems) : names;
    MapReader reader(aliases, {}, raw.problems);
    for (const Node *alias : children) {
        if (reader.required(alias->key, Node::Kind::Text).exists())
            raw.aliases.append({alias->key, {alias->text, alias->span}});
        if (!used.contains(alias->key))
            raw.problems << Diagnostic::warning(rule::invalidStructure, alias->keySpan,
                                                Tr::tr("The SQL does not use the alias \"%1\"").arg(alias->key));
    }
}

} // namespace

QList<Substitution> substitutionsIn(const QByteArray &sql)
{
    // A placeholder is one word that starts like a name, which keeps array constants such as '{{1}}' out.
    static const QRegularExpression pattern(R"(@\{([^{}\n]*)\}|\{\{([A-Za-z_]\w*)\}\})");
    QList<Substitution> found;
    // In Latin-1 each byte is one character, so the positions are those of the bytes.
    for (const QRegularExpressionMatch &match : pattern.globalMatch(QString::fromLatin1(sql))) {
        const bool isAlias = match.captured().startsWith(u'@');
        found.append({isAlias, QString::fromUtf8(match.captured(isAlias ? 1 : 2).toLatin1()),
                      static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedEnd())});
    }
    return found;
}

const QStringList &placeholderNames()
{
    static const QStringList names{"MIGRATION_ID", "MIGRATION_TIME", "MIGRATION_NAME"};
    return names;
}

const QStringList &dialectNames()
{
    static const QStringList names{"aurora", "snowflake"};
    return names;
}

QString RawSql::schemaOf(const QString &alias) const
{
    const auto found = std::ranges::find(aliases, alias, &Alias::name);
    return found == aliases.end() ? QString() : found->schema.text;
}

std::optional<RawSql> readRawSql(const Node &node, Diagnostics &sink)
{
    RawSql raw{.span = node.span};
    MapReader reader(node, Tr::tr("this raw SQL migration"), raw.problems);
    reader.required("type");
    const Node &target = reader.required("target", Node::Kind::Text);
    raw.target = {target.text, target.span};
    raw.name = reader.required("name", Node::Kind::Text).text;
    const Node &dialect = reader.required("dialect", Node::Kind::Text);
    raw.dialect = dialect.text;
    const bool isIdentified = reader.ok();
    if (dialect.exists() && !dialectNames().contains(raw.dialect)) {
        Advice advice = suggestWord(raw.dialect, dialectNames());
        advice.text = Tr::tr(R"(Write "aurora" or "snowflake".)");
        raw.problems << Diagnostic::error(rule::invalidStructure, dialect.span,
                                          Tr::tr("\"%1\" is not a dialect of Depot").arg(raw.dialect), advice);
    }

    const Node &sql = reader.required("sql", Node::Kind::Text);
    raw.sql = sql.excerpt();
    if (const Node &aliases = reader.required("using", Node::Kind::Map); aliases.exists())
        readAliases(aliases, sql, raw);
    reader.reportUnknownKeys(Severity::Warning);
    distinctChildren(node, raw.problems);

    if (isIdentified)
        return raw;
    sink << raw.problems;
    return {};
}

} // namespace migrascope::depot
