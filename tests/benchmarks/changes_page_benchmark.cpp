#include "app/formats.h"
#include "tests/benchmarks/generated_history.h"
#include "tests/benchmarks/measuring.h"
#include "views/changes/changes_page.h"

#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QThread>

namespace migrascope::testing {

namespace {

constexpr int migrationsDragged = 10'000;
constexpr double frameMs = 33;

/// The most CPU time that the GUI thread spends in one go, while selections come and their diffs are shown.
class StallMeter {
public:
    StallMeter(Navigator &navigator, ChangesPage &page) : m_navigator(navigator), m_page(page) {}

    void select(const Selection &selection)
    {
        time([&] { m_navigator.select(selection); });
        pause();
    }

    void settle()
    {
        while (m_page.isBusy())
            pause();
        pause();
    }

    double longest() const { return m_longest; }

private:
    void pause()
    {
        time([] { QCoreApplication::processEvents(); });
        QThread::msleep(5);
    }

    void time(const std::function<void()> &work)
    {
        const double start = guiThreadMilliseconds();
        work();
        m_longest = std::max(m_longest, guiThreadMilliseconds() - start);
    }

    Navigator &m_navigator;
    ChangesPage &m_page;
    double m_longest = 0;
};

bool measureChangesPage()
{
    const Project project(generatedHistory(migrationsDragged));
    LoadProgress progress;
    const Outlines outlines = outlinesOf(loadWorkspace(allFormats(), {project.path()}, {}, progress).value());
    Navigator navigator;
    ChangesPage page(navigator);
    QAction ddl;
    ddl.setCheckable(true);
    page.setDdlToggle(&ddl);
    page.resize(950, 600);
    navigator.setOutlines(outlines, Selection::of(outlines.first(), {0}));
    page.show();

    bool holds = true;
    for (const QString form : {"structure", "DDL"}) {
        navigator.select(Selection::of(outlines.first(), {0}));
        ddl.setChecked(form == u"DDL");
        StallMeter(navigator, page).settle();

        StallMeter meter(navigator, page);
        QElapsedTimer clock;
        clock.start();
        meter.select(Selection::of(outlines.first()));
        meter.settle();
        printFigure("First to last is shown as " + form, static_cast<double>(clock.elapsed()), "ms");
        for (int first = 0; first < migrationsDragged; first += 1 + (migrationsDragged - first) / 20)
            meter.select({outlines.first(), first, migrationsDragged - 1});
        for (int length = 1; length < migrationsDragged; length += 1 + length / 2) {
            meter.select({outlines.first(), migrationsDragged - length, migrationsDragged - 1});
            meter.settle();
        }
        holds = printTarget("Longest stall while dragging, as " + form, meter.longest(), frameMs, "ms") && holds;
    }
    return holds;
}

const Benchmark changesPageBenchmark("changes-page", measureChangesPage);

} // namespace

} // namespace migrascope::testing
