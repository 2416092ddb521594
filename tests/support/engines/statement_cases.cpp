#include "tests/support/engines/statement_cases.h"

#include "tests/support/engines/comparison.h"

#include "test_paths.h"

#include <QRegularExpression>
#include <QTest>

namespace migrascope::testing {

void addStatementCases(const QString &folder)
{
    QTest::addColumn<QStringList>("statements");
    const QFileInfoList files = QDir(MIGRASCOPE_SOURCE_DIR "/" + folder).entryInfoList({"*.sql"});
    QVERIFY2(!files.isEmpty(), qPrintable(folder));
    for (const QFileInfo &file : files) {
        const QString text = '\n' + QString::fromUtf8(SourceFile::read(file.filePath())->text());
        for (const QString &block : text.split("\n-- ", Qt::SkipEmptyParts)) {
            static const QRegularExpression startOfText(R"(\n+(?=\S))");
            QStringList lines = block.trimmed().split(startOfText);
            const QString title = lines.takeFirst();
            QTest::newRow(qPrintable(file.baseName() + ": " + title)) << lines;
        }
    }
}

QString compareStatements(Engine &engine, const QStringList &statements)
{
    if (const Outcome emptied = engine.reset(); !emptied)
        return emptied.error();
    Comparison comparison(engine);
    QStringList problems;
    for (const QString &line : statements) {
        const bool isMarked = line.startsWith('!');
        const Comparison::Result result = comparison.run(line.mid(isMarked ? 1 : 0).trimmed());
        if (isMarked != result.refusal.has_value())
            problems << "wrongly marked: " + result.refusal.value_or("the engine accepts it") + "\nat: " + line;
        else if (!result.difference.isEmpty())
            problems << result.difference + "\nat: " + line;
        // After a refusal both sides are as they were, so the rest can still be judged.
        if (!result.difference.isEmpty() && !result.refusal)
            break;
    }
    return problems.join('\n');
}

} // namespace migrascope::testing
