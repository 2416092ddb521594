#include "formats/document/document.h"
#include "formats/document/toml_editing.h"
#include "tests/formats/rorm/desk.h"
#include "tests/formats/rorm/random_migrations.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class TypingPropertyTest : public QObject {
    Q_OBJECT

    static int structureErrors(const History &history)
    {
        return static_cast<int>(std::ranges::count_if(history.diagnostics, [](const Diagnostic &each) {
            return each.rule == rule::invalidStructure && each.message.contains("is not a key");
        }));
    }

    /// On a new line, or after an opening bracket or a comma.
    static QString completionsKeepTheFileSound()
    {
        Desk desk(randomFiles());
        QString text = QString::fromUtf8(desk.history().migrations[1].span.file->text());
        QList<qsizetype> places;
        for (qsizetype i = 1; i + 1 < text.size(); ++i) {
            if (text[i - 1] == '\n' || text.sliced(i - 1, 2) == u"]}" ||
                (text[i - 1] == '[' && QStringView(u"]{").contains(text[i])))
                places << i;
        }
        const qsizetype place = drawFrom(places);
        const EditPoint point = desk.pointIn(1, text.insert(place, text[place - 1] == '\n' ? "|\n" : "|"));
        const Completions completions = desk.author().complete(point);
        for (const Completion &item : completions.items) {
            const SourceFilePtr result = edited(point.file, {{completions.replaced, item.text}}).value();
            desk.project().write("0002_b.toml", result->text());
            desk.reload();
            if (parseToml(result).error || structureErrors(desk.history()) > 0)
                return item.label + " in\n" + text + "\ngave\n" + result->text();
        }
        return {};
    }

    static QString outlineAgreesWithTheParser()
    {
        const SourceFilePtr file = SourceFile::fromBytes("a.toml", randomFiles().last().second);
        return isSameTomlValue(outlineToml(file).root.toNode(), parseToml(file).root) ? QString()
                                                                                      : QString(file->text());
    }

    static QString slipsBreakNothing()
    {
        Files files = randomFiles();
        QByteArray &text = files.last().second;
        int offset = 0;
        for (int count = draw(3); count >= 0; --count) {
            offset = draw(text.size() + 1);
            text.replace(
                offset, drawFrom<int>({0, 1, 7, 40}),
                drawFrom<QByteArray>({"", "[", "[[", "]", "{", "}", "\"", "'''", "=", ".", ",", "\n", "\\", "x"}));
        }
        const Desk desk(files);
        const auto open = static_cast<int>(desk.fileNames().indexOf("0002_b.toml"));
        EditPoint point = desk.pointIn(open, "|");
        point.file = desk.history().migrations[open].span.file;
        for (point.offset = offset; point.offset <= std::min<qsizetype>(offset + 3, point.file->text().size());
             ++point.offset) {
            const Completions completions = desk.author().complete(point);
            if (!completions.items.isEmpty() && !edited(point.file, {TextEdit{completions.replaced}}))
                return "a span outside of\n" + text;
            desk.author().mentionAt(point);
        }
        QList<MakeEdit> edits;
        for (const FormSection &section : desk.form(open).sections)
            std::ranges::transform(section.actions, std::back_inserter(edits), &FormAction::make);
        for (const Diagnostic &problem : desk.history().diagnostics)
            std::ranges::transform(problem.fixes, std::back_inserter(edits), &Fix::make);
        for (const MakeEdit &make : std::as_const(edits)) {
            const EditResult edit = make ? make() : Edit();
            if (edit ? !edited(point.file, edit->texts) : edit.error().isEmpty())
                return "an edit that does not fit\n" + text;
        }
        return {};
    }

private slots:
    void whatIsOfferedKeepsTheFileSound() { checkProperty(60, completionsKeepTheFileSound); }
    void theOutlineAgreesWithTheParser() { checkProperty(150, outlineAgreesWithTheParser); }
    void halfTypedTextBreaksNothing() { checkProperty(150, slipsBreakNothing); }
};

MIGRASCOPE_TEST(TypingPropertyTest)

#include "typing_property_test.moc"
