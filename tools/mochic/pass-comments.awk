# Collects the comment that a pass's file starts with, `/* NAME: purpose ... */`. Each is written
# without its stars, after a form feed.
FNR == 1 {
    inside = /^\/\* [a-z0-9-]+: /
    if (inside)
        printf "\f"
}

inside {
    inside = !sub(/ *\*\/$/, "")
    print substr($0, 4)
}
