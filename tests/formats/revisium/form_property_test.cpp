#include "formats/document/document.h"
#include "formats/document/json_editing.h"
#include "formats/revisium/schema/object_hash.h"
#include "tests/formats/revisium/open_file.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::entries;

namespace {

/// What the form shows, by row and label.
using Shown = QMap<QString, QMap<QString, QString>>;

Shown shownBy(const OpenFile &file)
{
    Shown shown;
    const QMap<QString, FormRow> rows = file.rows();
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        for (const FormField &field : row->cells.mid(1) + row->details)
            shown[row.key()][field.label] = field.value;
    }
    return shown;
}

/// Takes a row out, with those inside it, and gives them by the rest of their paths.
Shown takeRows(Shown &shown, const QString &row)
{
    Shown taken;
    for (const QString &each : shown.keys()) {
        if (each == row || each.startsWith(row + '.') || each.startsWith(row + '['))
            taken.insert(each.mid(row.size()), shown.take(each));
    }
    return taken;
}

Node parsedText(const QByteArray &text)
{
    return parseJson(Span::whole(SourceFile::fromBytes({}, text))).root;
}

QByteArray fileInSomeStyle(bool isPublished)
{
    const QString schema = object({{"a", "{`type`: `string`, `default`: `€`}"},
                                   {"b", number},
                                   {"o", object({{"a", text}, {"l", listOf(object({{"c", number}}))}})}});
    const QList<QStringList> released{{add("/properties/d", text)},
                                      {moveTo("/properties/b", "/properties/o/properties/b")},
                                      {replace("/properties/a", listOf(text)), drop("/properties/b")}};
    const QList<QStringList> published{
        {add("/properties/d", text), add("/required/-", "`d`")},
        {"{`op`: `copy`, `from`: `/properties/o`, `path`: `/properties/d`}"},
        {"{`op`: `test`, `path`: `/properties/b/default`, `value`: 0}", replace("/properties/a/default", "`y`")}};
    const QByteArray plain = withHashes(
        fileOf({create("t", schema),
                update("t", drawFrom(isPublished ? published : released), isPublished ? "schemaPatch" : "patches"),
                create("last", text)}));
    const JsonStyle style{.breaksLines = draw(4) > 0,
                          .indent = drawFrom(QStringList{"  ", "    ", "\t"}),
                          .colon = drawFrom(QStringList{": ", ":", " : "}),
                          .keepsFlatMapsOnOneLine = draw(2) == 0};
    return drawFrom(savedForms(writeJson(parsedText(plain), style).toUtf8())).second;
}

/// Uses one control, and changes `expected` as that should. Rows that it makes anew are taken as they come.
QString useSomeControl(OpenFile &file, Shown &expected, QStringList &log)
{
    const QString row = expected.isEmpty() ? QString() : drawFrom(expected.keys());
    const int action = row.isEmpty() ? 0 : draw(6);
    const auto done = [&](const QString &what, const QString &refusal) {
        log << row + ' ' + what;
        return refusal;
    };
    if (action == 0) {
        const QString parent = expected.value(row).value("Type") == u"object" ? row : QString();
        const QString type = drawFrom(QStringList{"string", "object"});
        const QString refusal = file.trigger(parent, parent.isEmpty() ? "Add field" : "Add field inside", type);
        const Shown now = shownBy(file);
        QStringList fresh = now.keys();
        fresh.removeIf([&](const QString &each) { return expected.contains(each) || !each.startsWith(parent); });
        expected.insert(fresh.value(0), now.value(fresh.value(0)));
        expected[fresh.value(0)]["Type"] = type;
        return done("add " + type, refusal);
    }
    if (action == 1 && !row.endsWith(']')) {
        takeRows(expected, row);
        return done("remove", file.trigger(row, "Remove field"));
    }
    if (action == 2 && !row.endsWith(']')) {
        const QString name = drawFrom(QStringList{"a", "b", "c", "d", "o"});
        const QString renamed = row.left(row.lastIndexOf('.') + 1) + name;
        if (expected.contains(renamed))
            return {};
        const Shown moved = takeRows(expected, row);
        for (auto each = moved.begin(); each != moved.end(); ++each)
            expected.insert(renamed + each.key(), *each);
        return done("rename " + name, file.set(row, "Name", name));
    }
    if (action == 3) {
        const QString type = drawFrom(QStringList{"string", "number", "boolean", "object", "array", "file"});
        const QString refusal = file.set(row, "Type", type);
        if (refusal.contains("between an object and a file"))
            return {};
        const QMap<QString, QString> old = takeRows(expected, row).value({});
        Shown now = shownBy(file);
        const Shown inside = takeRows(now, row);
        for (auto each = inside.begin(); each != inside.end(); ++each)
            expected.insert(row + each.key(), *each);
        expected[row].insert({{"Type", type}, {"Description", old["Description"]}});
        return done("retype " + type, refusal);
    }
    const QString label = drawFrom(QStringList{"Description", "Required", "Default", "Foreign key", "Deprecated"});
    const FormField field = file.control(row, label);
    if (!field.set)
        return {};
    const QString value = field.kind == FormField::Kind::Flag     ? drawFrom(QStringList{"true", "false"})
                          : field.kind == FormField::Kind::Choice ? drawFrom(field.choices)
                          : expected[row]["Type"] == u"number" && label == u"Default"
                              ? drawFrom(QStringList{"0", "-2.5e3"})
                              : drawFrom(QStringList{"", "x", "\"}],\n\\ ü😀"});
    expected[row][label] = value;
    return done(label + ' ' + value, file.set(row, label, value));
}

QString formEditsHold(bool isPublished, int migration)
{
    OpenFile file(fileInSomeStyle(isPublished));
    file.select(migration);
    const Span entry = file.history().migrations[migration].span;
    const QByteArray head = file.text().left(file.text().indexOf(migration == 0 ? "\"schema" : "atch", entry.begin));
    const QByteArray tail = file.text().mid(entry.end);
    Shown expected = shownBy(file);
    QStringList log;
    for (int steps = 1 + draw(8); steps > 0; --steps) {
        QString fault = useSomeControl(file, expected, log);
        const Migration &changed = file.history().migrations[migration];
        const auto isBad = [&](const Diagnostic &each) {
            return each.migration == changed.id && each.severity != Severity::Note && each.rule != rule::hashMismatch &&
                   !each.message.contains("at least one patch");
        };
        if (shownBy(file) != expected)
            fault += " shows something else";
        if (!file.text().startsWith(head) || !file.text().endsWith(tail))
            fault += " changed other bytes";
        if (std::ranges::any_of(file.history().diagnostics, isBad))
            fault += " has problems";
        if (!file.patches().isEmpty() &&
            changed.hash->computed != revisium::objectHash(parsedText(file.form().previews.last().text.toUtf8())))
            fault += " replays to another schema";
        if (!fault.isEmpty())
            return fault + '\n' + log.join('\n') + '\n' + file.patches().join('\n');
    }
    return {};
}

} // namespace

class FormPropertyTest : public QObject {
    Q_OBJECT

private slots:
    void anyEditIsReadBackAndLeavesTheRestAlone_data()
    {
        QTest::addColumn<bool>("isPublished");
        QTest::addColumn<int>("migration");
        QTest::newRow("released init") << false << 0;
        QTest::newRow("released update") << false << 1;
        QTest::newRow("published init") << true << 0;
        QTest::newRow("published update") << true << 1;
    }

    void anyEditIsReadBackAndLeavesTheRestAlone()
    {
        QFETCH(bool, isPublished);
        QFETCH(int, migration);
        const QString fault = counterexample(40, [&] { return formEditsHold(isPublished, migration); });
        QVERIFY2(fault.isEmpty(), qPrintable(fault));
    }
};

MIGRASCOPE_TEST(FormPropertyTest)

#include "form_property_test.moc"
