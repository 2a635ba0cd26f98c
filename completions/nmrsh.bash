# Completion for nmrsh in bash. nmrsh itself says what may come next, so this file never goes stale.
_nmrsh() {
  local typed=$2 line
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $line == :files ]]; then
      while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen -f -- "$typed")
    else
      COMPREPLY+=("${line%%$'\t'*}")
    fi
  done < <("${1/#\~\//$HOME/}" completion words "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null </dev/null)
}
complete -o filenames -F _nmrsh nmrsh
