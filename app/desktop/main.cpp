#include "app/desktop/arguments.h"
#include "app/formats.h"
#include "app/startup.h"
#include "models/source/tr.h"
#include "views/theme/theme.h"
#include "views/window/main_window.h"

#ifdef MIGRASCOPE_HAS_PORTAL
#include "app/desktop/portal/color_scheme_watcher.h"
#endif

#include <QApplication>

using namespace migrascope;

namespace {

/// Qt aborts where it finds none, even for --help.
bool hasDisplay([[maybe_unused]] std::span<char *> arguments)
{
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    const auto isSet = [](const char *variable) { return !qEnvironmentVariableIsEmpty(variable); };
    const auto namesOne = [](QByteArrayView argument) {
        return argument.endsWith("-platform") || argument.endsWith("-display");
    };
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY") || isSet("QT_QPA_PLATFORM") ||
           std::ranges::any_of(arguments, namesOne);
#else
    return true;
#endif
}

int refuse(const QString &message)
{
    QTextStream(stderr) << "migrascope: " << message << Qt::endl;
    return 2;
}

} // namespace

int main(int argc, char **argv)
{
    const bool canShowWindow = hasDisplay({argv, static_cast<size_t>(argc)});
    const std::unique_ptr<QCoreApplication> application =
        canShowWindow ? std::make_unique<QApplication>(argc, argv) : std::make_unique<QCoreApplication>(argc, argv);
    initializeApplication();

    const Formats formats = allFormats();
    const auto arguments = Arguments::parse(formats);
    if (!arguments)
        return refuse(arguments.error());
    if (!canShowWindow)
        return refuse(Tr::tr("There is no display to open the window on. migrascope-cli needs none."));

#ifdef MIGRASCOPE_HAS_PORTAL
    ColorSchemeWatcher colorScheme;
    QObject::connect(&colorScheme, &ColorSchemeWatcher::prefersDarkChanged, setSystemPrefersDark);
#endif
    MainWindow window(formats, examplesFolder());
    if (!arguments->page.isEmpty())
        window.navigator().setPage(arguments->page);
    if (!arguments->request.paths.isEmpty())
        window.open(arguments->request, arguments->migration);
    else
        window.reopenInterrupted();
    window.show();
    return QCoreApplication::exec();
}
