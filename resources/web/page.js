// Shows one scene at a time, and turns the frames of the sliders. Without it, the scenes stand one under another.
"use strict";

const STEP_MILLISECONDS = 700;
const scenes = [...document.querySelectorAll("section")];
const nav = document.querySelector("nav");
let current = 0;

function showLinkedScene() {
    current = Math.max(scenes.findIndex((scene) => "#" + scene.id === location.hash), 0);
    scenes.forEach((scene, index) => (scene.hidden = index !== current));
    nav.querySelector("output").textContent = `${current + 1} / ${scenes.length}`;
    nav.querySelector(".back").disabled = current === 0;
    nav.querySelector(".next").disabled = current === scenes.length - 1;
    scrollTo(0, 0);
}

function goTo(index) {
    if (scenes[index]) location.hash = scenes[index].id;
}

function setUpScenes() {
    nav.hidden = false;
    nav.querySelector(".back").onclick = () => goTo(current - 1);
    nav.querySelector(".next").onclick = () => goTo(current + 1);
    addEventListener("hashchange", showLinkedScene);
    addEventListener("keydown", (event) => {
        const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        // A slider uses the arrows itself, and so does the browser with Alt.
        if (move && !event.altKey && !event.ctrlKey && !event.metaKey && event.target.type !== "range")
            goTo(current + move);
    });
    showLinkedScene();
}

function setUpFlipBook(book) {
    const slider = book.querySelector("input");
    const frames = book.querySelectorAll(".frame");
    const walkers = book.parentElement.querySelectorAll(":scope > .figures .walker");
    const showFrame = (step) => {
        slider.value = step;
        frames.forEach((frame, index) => (frame.hidden = index !== step));
        for (const walker of walkers) {
            const [left, top] = walker.dataset.places.split(" ")[step].split(",");
            Object.assign(walker.style, { left: left + "%", top: top + "%" });
        }
    };
    slider.addEventListener("input", () => showFrame(slider.valueAsNumber));
    showFrame(slider.valueAsNumber);

    const [play, pause] = [".play", ".pause"].map((name) => book.querySelector(name));
    if (!play) return;
    const setPlaying = (isPlaying) => ([play.hidden, pause.hidden] = [isPlaying, !isPlaying]);
    play.onclick = () => (setPlaying(true), pause.focus());
    pause.onclick = () => (setPlaying(false), play.focus());
    slider.addEventListener("input", () => setPlaying(false));
    setPlaying(!matchMedia("(prefers-reduced-motion)").matches);
    setInterval(() => {
        if (play.hidden && !book.closest("section[hidden], details:not([open])"))
            showFrame((slider.valueAsNumber + 1) % frames.length);
    }, STEP_MILLISECONDS);
}

if (nav) setUpScenes();
document.querySelectorAll(".flip").forEach(setUpFlipBook);
