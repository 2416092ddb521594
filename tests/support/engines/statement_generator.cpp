#include "tests/support/engines/statement_generator.h"

#include "tests/support/engines/comparison.h"

#include "test_paths.h"

namespace migrascope::testing {
namespace {

template <typename Parts>
QStringList namesOfParts(const Parts &parts)
{
    QStringList names;
    for (const Entity &part : parts)
        names << part.name;
    return names;
}

} // namespace

StatementGenerator::StatementGenerator(const QString &grammarPath, int seed) : m_random(seed)
{
    const QString text = QString::fromUtf8(SourceFile::read(MIGRASCOPE_SOURCE_DIR "/" + grammarPath)->text());
    QString rule;
    for (const QString &line : text.split('\n', Qt::SkipEmptyParts)) {
        if (line.startsWith("-- "))
            rule = line.mid(3);
        else
            m_rules[rule] << line;
    }
}

QString StatementGenerator::pick(const QStringList &choices)
{
    // The distributions of the standard library differ between its makers.
    return choices[static_cast<qsizetype>(m_random() % choices.size())];
}

QStringList StatementGenerator::existing(const QString &rule, const Schema &catalog) const
{
    QStringList names;
    for (const TablePtr &table : catalog.tables()) {
        if (rule == QLatin1String(table->isView() ? "view" : "table"))
            names << table->qualifiedName();
    }
    const TablePtr table = catalog.table(m_table);
    if (table && rule == u"column")
        return table->columnNames();
    if (table && rule == u"constraint")
        return namesOfParts(table->constraints);
    return table && rule == u"index" ? namesOfParts(table->indexes) : names;
}

QString StatementGenerator::expand(const QString &rule, const Schema &catalog)
{
    constexpr unsigned oneWildIn = 15;
    if (rule == u"same")
        return m_table;
    if (rule == u"nothing")
        return {};
    if (!m_rules.contains(rule)) {
        if (!m_rules.contains("new " + rule))
            qFatal("The grammar has no rule \"%s\"", qPrintable(rule));
        const QStringList names = existing(rule, catalog);
        QString name = names.isEmpty() || m_random() % oneWildIn == 0 ? expand("new " + rule, catalog) : pick(names);
        if (rule == u"table" || rule == u"view")
            m_table = name;
        return name;
    }
    QString text = pick(m_rules.value(rule));
    for (qsizetype at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at)) {
        const qsizetype length = text.indexOf('}', at) - at;
        text.replace(at, length + 1, expand(text.mid(at + 1, length - 1), catalog));
    }
    return text;
}

QString compareRandomStatements(Engine &engine, const QString &grammarPath, int seed, int count)
{
    const tl::expected<int, QString> refused = compareSequence(engine, count, StatementGenerator(grammarPath, seed));
    if (!refused)
        return refused.error();
    return *refused == 0 || *refused == count ? QString("The engine refused %1 of %2").arg(*refused).arg(count)
                                              : QString();
}

} // namespace migrascope::testing
